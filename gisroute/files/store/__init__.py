"""The project file: one GeoPackage, changed one transaction an edit."""
