"""Wires in metres and hertz: sweeps, parallel dipoles, Vs, feeders and NEC decks."""
