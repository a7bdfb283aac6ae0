"""What the browser form shows, as plain data. It knows no HTTP and no standard."""
