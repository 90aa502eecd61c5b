"""The citation matcher: generators find candidates, features compare each with the citation, a model weighs them."""
