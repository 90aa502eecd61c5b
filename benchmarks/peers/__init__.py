"""The other SPARQL servers, run on loopback: as peers to measure beside, and as engines to publish to."""
