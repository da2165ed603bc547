"""Wires in metres and hertz: sweeps, parallel dipoles, feeders and NEC decks."""
