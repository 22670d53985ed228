"""Publishes a plan and runs it: unpublished changes, stops' times, requests and temporary closures."""
