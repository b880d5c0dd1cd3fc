"""The IRIs of SHACL that more than one module here needs."""

SH = "http://www.w3.org/ns/shacl#"
# The properties by which a shape says what it applies to.
TARGETS = {f"{SH}{name}" for name in ("targetClass", "targetNode", "targetSubjectsOf", "targetObjectsOf", "target")}
