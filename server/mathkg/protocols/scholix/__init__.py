"""The Scholix link API, with the parameters of Scholexplorer."""
