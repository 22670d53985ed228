"""The obnoxious p-median: p sites as far as can be from their nearest clients."""
