// A change of a dropped sheet, and its notice.
