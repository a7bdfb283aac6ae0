// A spreadsheet that stays open as a list.
