"""Shows the state of the plan: its findings, its totals and the details of what is selected."""
