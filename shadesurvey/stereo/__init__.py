"""Views to obstacles."""
