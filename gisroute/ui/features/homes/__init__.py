"""Takes what helps to place homes: address points, the map's towns and how houses are numbered."""
