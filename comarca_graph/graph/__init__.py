"""Records as RDF. Everything is first written as Turtle, and other syntaxes are made from that."""
