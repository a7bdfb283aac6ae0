"""From one revision to the next: its case, what a change does to the gears, and the notice of it."""
