"""Runs a plan that riders have been given: publishing it, holding its times, requests and temporary closures."""
