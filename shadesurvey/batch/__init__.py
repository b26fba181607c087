"""Many surveys at once: find them, fill in what a crew keeps the same, run them, and list the results."""
