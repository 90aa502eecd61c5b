"""The files of a load: walking folders and archives, and opening each file within its limits."""
