#!/bin/bash
# Tests `retrial run --executor slurm` against a real Slurm of one node, in a network of its own.
#
#     tests/slurm.sh target/release/retrial
#
# Needs root, and Debian's slurmctld, slurmd, slurm-client, munge, iproute2 and procps.
set -euo pipefail
export PATH=$PATH:/usr/sbin:/sbin

fail() {
    echo "slurm: FAILED: $*" >&2
    exit 1
}

if [ "${1-}" != --inside ]; then
    [ $# = 1 ] && [ -x "$1" ] || fail "usage: $0 PATH_OF_RETRIAL"
    for tool in unshare ip pgrep munged mungekey slurmctld slurmd sbatch; do
        command -v $tool > /dev/null || fail "$tool is not installed"
    done
    [ "$(id -u)" = 0 ] || fail "the daemons need root"
    # Where processes can have a namespace too, the kernel ends them all even if this is killed.
    own=(--pid --fork --kill-child --mount-proc)
    unshare "${own[@]}" true 2> /dev/null || own=()
    exec unshare --net "${own[@]}" bash "$0" --inside "$(realpath "$1")"
fi

binary=$2
top=$(mktemp -d /tmp/retrial-slurm.XXXXXX)
chmod 755 "$top"
daemons=()
# Nothing of a surrounding cluster may steer the commands below.
unset "${!SLURM_@}" "${!SBATCH_@}" "${!SQUEUE_@}" "${!SCANCEL_@}"
export SLURM_CONF=$top/slurm.conf

# Waits up to two minutes for a command to succeed.
soon() {
    for _ in $(seq 600); do
        if "$@"; then return; fi
        sleep 0.2
    done
    return 1
}
queue_is_empty() { [ -z "$(squeue --noheader)" ]; }
node_is_idle() { [ "$(sinfo --noheader --partition=main --format=%T 2> /dev/null)" = idle ]; }
no_step_is_left() { ! pgrep --ns $$ --nslist net --runstates R,S,D slurmstepd > /dev/null; }
has() { grep -qF -- "$2" "$1" || fail "$1 lacks \`$2\`"; }

clean_up() {
    status=$?
    set +e
    [ $status = 0 ] || tail -n 25 ./*.err "$top"/*.log >&2
    if [ ${#daemons[@]} = 3 ] && scancel --user=root; then soon no_step_is_left; fi
    # shellcheck disable=SC2046
    kill $(jobs -p) 2> /dev/null
    wait
    rm -rf "$top"
    [ $status != 0 ] || echo "slurm: passed; runs.csv is the same bytes as from a local run"
    exit $status
}
trap clean_up EXIT
trap 'exit 1' INT TERM

# Without a second address, Slurm's look-up of the first fails.
ip link set lo up
ip address add 127.0.0.2/8 dev lo
mkdir "$top/state" "$top/spool"
cat > "$SLURM_CONF" << END
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
AuthInfo=socket=$top/munge.socket
StateSaveLocation=$top/state
SlurmdSpoolDir=$top/spool
SlurmctldPidFile=$top/slurmctld.pid
SlurmdPidFile=$top/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MaxArraySize=3
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=6 RealMemory=4000
PartitionName=main Nodes=node Default=YES
PartitionName=other Nodes=node
END
mungekey --create --keyfile="$top/munge.key"
munged --foreground --force --key-file="$top/munge.key" --socket="$top/munge.socket" \
    --pid-file="$top/munged.pid" --seed-file="$top/munged.seed" &> "$top/munged.log" &
daemons+=($!)
soon test -S "$top/munge.socket" || fail "munged does not start"
slurmctld -D &> "$top/slurmctld.log" &
daemons+=($!)
slurmd -D -N node &> "$top/slurmd.log" &
daemons+=($!)
soon node_is_idle || fail "the node does not come up"

# A name that breaks any path that is read as shell text or as a pattern of Slurm's.
project=$top/'it'\''s a "lab" $(false) 100%j \n'
mkdir "$project"
cd "$project"
cp "$binary" retrial
cat > demo.yaml << 'END'
version: 1
name: demo
seed: 1
studies:
  - name: main
    runs: 12
    budget: {evaluations: 600}
    algorithms: [gwo, pso, {use: process, command: [sh, gate.sh]}]
    problems: [{use: sphere, dimension: 2}, spring]
END
# In its third run, a worker waits while there is a file `hold`, or kills its task if there is `doom`.
cat > gate.sh << 'END'
echo retrial 1
served=0
while read -r key value; do
    case $key in
    upper) point=$value ;;
    run)
        served=$((served + 1))
        if [ $served = 3 ] && [ -e doom ]; then kill -s KILL $PPID; fi
        if [ $served = 3 ] && [ -e hold ]; then echo $PPID >> held; fi
        while [ $served = 3 ] && [ -e hold ]; do sleep 0.1; done
        echo evaluate $point; read -r _; echo done ;;
    esac
done
END
./retrial run demo.yaml --trust --jobs 1 --store local --out local-out &> local.err
slurm=(./retrial run demo.yaml --trust --jobs 1 --executor slurm)
same() { cmp local-out/demo/runs.csv "$1/demo/runs.csv" || fail "$1 differs from a local run"; }
hold() { rm -f held && touch hold; }

echo "slurm: a task is killed in the middle, and its runs are submitted again"
hold
SQUEUE_PARTITION=main "${slurm[@]}" --store killed --out killed-out --partition other \
    --account lab --time 7 --mem 100M --cpus 2 --sbatch=--comment=hello &> killed.err &
soon test -s held || fail "no task started"
asked=$(squeue --noheader --array --format='%P %a %l %m %C %k' | sort -u)
[ "$asked" = "other lab 7:00 100M 2 hello" ] || fail "Slurm was asked for \`$asked\`"
kill -s KILL "$(head -n 1 held)"
rm hold
wait $! || fail "the run did not recover"
has killed.err "Submitted 72 runs as Slurm job 1, in 3 tasks"
has killed.err "ended as FAILED"
has killed.err "again (attempt 2 of 3)"
same killed-out
./retrial store info --store killed > info.err
! grep -q repeated info.err || fail "a stored run was made again"

echo "slurm: Ctrl-C cancels the tasks"
hold
"${slurm[@]}" --store resumed --out resumed-out &> interrupted.err &
soon test -s held || fail "no task started"
kill -s INT $!
! wait $! || fail "an interrupted run succeeded"
soon queue_is_empty || fail "tasks outlive Ctrl-C"
[ ! -e resumed-out ] || fail "an interrupted run wrote a report"

echo "slurm: it submits and leaves, and later finds its job, one task of which is requeued"
hold
job=$("${slurm[@]}" --store resumed --out resumed-out --tasks 1 --detach 2> detached.err)
soon test -s held || fail "no task started"
"${slurm[@]}" --store resumed --out resumed-out &> attached.err &
soon grep -q "job $job is making these runs already" attached.err || fail "it did not find its job"
scontrol requeue "${job}_0"
is_pending() { [ "$(squeue --noheader --format=%T)" = PENDING ]; }
soon is_pending || fail "the task was not requeued"
rm hold
# Slurm would wait two minutes before it restarts the task. The node refuses a restart within the
# second in which it revoked the task's credential.
soon no_step_is_left || fail "the requeued task did not end"
sleep 3
scontrol update JobId="${job}_0" StartTime=now
wait $! || fail "the requeued task did not finish"
! grep -q Submitted attached.err || fail "it submitted runs that were queued already"
same resumed-out

echo "slurm: tasks that keep dying are given up, and a refusal is explained"
touch doom
! "${slurm[@]}" --store doomed --tasks 1 --retries 1 &> doomed.err || fail "missing runs went unseen"
has doomed.err "after 2 attempts"
! "${slurm[@]}" --store doomed --partition nowhere &> refused.err || fail "a refusal went unseen"
has refused.err "invalid partition"
