"""The desktop app: draws the survey and forwards input to the library."""
