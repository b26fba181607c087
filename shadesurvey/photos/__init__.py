"""Files to views: pixels, sky mask and orientation."""
