"""What the commands and the app do: each action reads files, calls the library and writes files."""
