"""What the app does to a survey, with no Qt in it: edits, undo, and what is stale."""
