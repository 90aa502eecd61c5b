"""Which titles and ISSNs are of one serial."""
