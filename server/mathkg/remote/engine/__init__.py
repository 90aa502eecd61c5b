"""An external SPARQL 1.1 store that holds a copy of ours."""
