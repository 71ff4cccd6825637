"""Estimating counts and weights from random connected node sets."""
