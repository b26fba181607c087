"""The results as charts, drawn in the colours of the theme."""
