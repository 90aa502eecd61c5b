"""Every write to a store: loads, harvests, removals and maintenance, each as one transaction."""
