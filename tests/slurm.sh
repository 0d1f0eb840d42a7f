#!/usr/bin/env bash
# Proves `sweep --slurm` on a one-node Slurm cluster that lives in a scratch folder, for as long as this script runs.
# Usage, as root on Debian with slurm-wlm installed: tests/slurm.sh target/release/softground
set -euo pipefail
program=$(realpath "$1")
work=$(mktemp -d)
chmod 755 "$work"
cd "$work"
trap 'kill $(jobs -p) 2>/dev/null; wait; rm -rf "$work"' EXIT

mkdir state spool
mungekey --create --keyfile "$work/munge.key"
munged --foreground --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
    --pid-file "$work/munge.pid" --seed-file "$work/munge.seed" >munge.log 2>&1 &
# The node is named after its address, and No*InAddrAny makes both daemons listen there alone.
cat >slurm.conf <<CONF
ClusterName=softground
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmctldPort=16817
SlurmdPort=16818
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=ALL Default=YES
CONF
export SLURM_CONF=$work/slurm.conf
sleep 1
slurmctld -D >slurmctld.log 2>&1 &
slurmd -D -N localhost >slurmd.log 2>&1 &
for _ in $(seq 30); do
    [ "$(sinfo --noheader --format %T 2>/dev/null)" = idle ] && break
    sleep 1
done

"$program" new road.toml >/dev/null
sweep=("$program" sweep road.toml --set mesh.refinement=0.5 --vary drains.pvd.spacing=1.2:2:0.2)
"${sweep[@]}" --out local >/dev/null
"${sweep[@]}" --out cluster --slurm 3
timeout 300 sbatch --wait cluster/sweep.sbatch || { tail ./*.log; exit 1; }
"${sweep[@]}" --out cluster --merge >/dev/null
cmp local/sweep.csv cluster/sweep.csv
echo "The job array gave the same table as the local sweep."
