"""Files as people save them → nested data, or a grid of cells. What the keys mean is not settled here."""
