"""One module per command, or per family of commands. Each imports the library only when it runs."""
