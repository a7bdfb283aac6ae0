"""Files for CAD: a sheet's views and tables, and a working drawing. The unit is the millimetre."""
