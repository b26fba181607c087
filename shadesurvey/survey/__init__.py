"""What the user states: typed, validated, loaded and saved."""
