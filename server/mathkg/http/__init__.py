"""What every route shares: the request context, errors, content negotiation, rate limits and OpenAPI."""
