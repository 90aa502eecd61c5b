"""The entities of the zbMATH REST API, as views over the graph."""
