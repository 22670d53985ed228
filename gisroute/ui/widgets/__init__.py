"""The table, the form and the other parts that panels and dialogs share."""
