"""A real Slurm of two nodes, which lives in a scratch folder and speaks on 127.0.0.1 alone."""

import contextlib
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from support import environment, run

NODES = ("north", "south")

# Slurm listens on the address of the host's name, so each daemon is given the name localhost.
AS_LOCALHOST = ("unshare", "--uts", "sh", "-c", 'hostname localhost && exec "$@"', "sh")

CONFIGURATION = """
ClusterName=scratch
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort={ports[0]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket={folder}/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
# The longer finished jobs are remembered, the more rarely sbatch --wait asks.
MinJobAge=4
StateSaveLocation={folder}/state
SlurmctldPidFile={folder}/controller.pid
SlurmdSpoolDir={folder}/spool-%n
SlurmdPidFile={folder}/%n.pid
NodeName={nodes[0]} NodeHostname=localhost NodeAddr=127.0.0.1 Port={ports[1]} CPUs=1
NodeName={nodes[1]} NodeHostname=localhost NodeAddr=127.0.0.1 Port={ports[2]} CPUs=1
PartitionName=both Nodes=ALL Default=YES
"""


def wait_for(what: str, condition: Callable[[], object], seconds: float = 180) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.05)


def free_ports(count: int) -> list[int]:
    with contextlib.ExitStack() as held:
        sockets = [held.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [each.getsockname()[1] for each in sockets]


class Cluster:
    """Slurm's commands reach this cluster when they run with `variables` set."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.ports = free_ports(1 + len(NODES))
        self.variables = {"SLURM_CONF": str(folder / "slurm.conf")}
        text = CONFIGURATION.format(folder=folder, ports=self.ports, nodes=NODES)
        (folder / "slurm.conf").write_text(text, encoding="utf-8")

    def ask(self, *command: str) -> list[str]:
        """The words that a command prints."""
        return run(*command, env=self.variables).stdout.split()

    def jobs(self) -> list[str]:
        """Those that wait, run or are ending."""
        return self.ask("squeue", "--noheader", "--array", "--format=%i")

    def cancel_all(self) -> None:
        self.ask("scancel", "--partition=both")
        wait_for("an empty queue", lambda: not self.jobs())

    def listening(self) -> set[str]:
        ports = " or ".join(f"sport = {port}" for port in self.ports)
        return {line.split()[3] for line in run("ss", "-Hltn", ports).stdout.splitlines()}

    def is_idle(self) -> bool:
        states = self.ask("sinfo", "--noheader", "--Node", "--format=%T")
        return states == ["idle"] * len(NODES)

    @contextlib.contextmanager
    def daemon(self, *command: str) -> Iterator[None]:
        with open(self.folder / "daemons.log", "a", encoding="utf-8") as log:
            process = subprocess.Popen(
                AS_LOCALHOST + command, env=environment(self.variables), stdout=log, stderr=log
            )
        try:
            yield
        finally:
            process.terminate()
            try:
                process.wait(30)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()

    def start(self, stack: contextlib.ExitStack) -> None:
        key = self.folder / "munge.key"
        run("/usr/sbin/mungekey", f"--keyfile={key}")
        files = {"key-file": "key", "socket": "socket", "pid-file": "pid", "seed-file": "seed"}
        options = [f"--{option}={self.folder}/munge.{end}" for option, end in files.items()]
        stack.enter_context(self.daemon("/usr/sbin/munged", "-F", "--origin=127.0.0.1", *options))
        wait_for("munged", (self.folder / "munge.socket").exists)
        stack.enter_context(self.daemon("/usr/sbin/slurmctld", "-D"))
        wait_for("slurmctld", self.listening)
        for node in NODES:
            stack.enter_context(self.daemon("/usr/sbin/slurmd", "-D", "-N", node))
        wait_for("both nodes", self.is_idle)
        stack.callback(self.cancel_all)


@contextlib.contextmanager
def two_nodes() -> Iterator[Cluster]:
    """Starts the cluster, and in the end stops its jobs and daemons. It needs root."""
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="subdiff-slurm-")))
        folder.chmod(0o755)  # munged insists that everyone can reach its socket.
        cluster = Cluster(folder)
        try:
            cluster.start(stack)
        except AssertionError as error:
            error.add_note((folder / "daemons.log").read_text(encoding="utf-8"))
            raise
        yield cluster
