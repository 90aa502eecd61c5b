"""An invented literature. Every part of it is a pure function of a seed and a number."""
