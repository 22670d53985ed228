"""Street maps from other sources than OpenStreetMap files, and the layers that go with them."""
