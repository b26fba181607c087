"""Weather files to one table of minutes."""
