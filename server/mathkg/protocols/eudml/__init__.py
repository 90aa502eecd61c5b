"""The services of EuDML: OpenSearch and the batch REST services."""
