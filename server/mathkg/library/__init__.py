"""The operations that the command line and the server share."""
