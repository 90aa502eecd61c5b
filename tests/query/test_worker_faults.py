from tests.support.running import serving

FAULTY_MATHKG = """
import os
from mathkg.query.sparql import dataset

sound = dataset.declared_dataset

def faulty(sparql, base):
    if "key" in sparql:
        raise KeyError("a planted fault")
    if "value" in sparql:
        raise ValueError("a planted fault")
    if "exit" in sparql:
        os.write(2, b"a planted fault")
        os._exit(3)
    return sound(sparql, base)

dataset.declared_dataset = faulty
"""


def test_a_fault_in_a_worker_is_a_500_with_its_cause_in_the_log_alone(sample_store, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(FAULTY_MATHKG)
    with serving(sample_store, "--workers", 1, PYTHONPATH=str(tmp_path)) as server:
        for word, logged in [("key", "KeyError"), ("value", "ValueError"), ("exit", "exit status 3")]:
            before = len(server.log.read_text())
            answer = server.get("sparql", params={"query": f"ASK {{ ?{word} ?p ?o }}"})
            assert answer.status_code == 500
            assert "planted" not in answer.text
            log = server.log.read_text()[before:]
            assert logged in log
            assert "a planted fault" in log
            assert word == "exit" or "in faulty" in log
            assert server.get("sparql", params={"query": "ASK { FILTER(RAND() < 2) }"}).status_code == 200
