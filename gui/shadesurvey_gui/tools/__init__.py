"""What the mouse does on a photo or on the plan."""
