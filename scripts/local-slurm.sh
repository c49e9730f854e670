#!/bin/bash
# A one-node Slurm for tests, run as root. It listens on 127.0.0.1 only, and keeps all its files in one folder.
#
#     scripts/local-slurm.sh start FOLDER && export SLURM_CONF=FOLDER/slurm.conf
#     scripts/local-slurm.sh stop FOLDER
#
# It needs Debian's slurmctld, slurmd, slurm-client, munge and iproute2, and leaves a system's own Slurm alone.
set -euo pipefail

if [[ $# != 2 || ! $1 =~ ^(start|stop)$ || ! $2 =~ ^/[[:alnum:]/._-]+$ ]]; then
  echo "usage: $0 start|stop FOLDER   (an absolute path without spaces)" >&2
  exit 2
fi
folder=$2
port=${QSC_SLURM_PORT:-16817}
export SLURM_CONF=$folder/slurm.conf
PATH=$PATH:/usr/sbin

# Succeeds as soon as the command does, within half a minute.
eventually() {
  for _ in {1..150}; do
    "$@" && return
    sleep 0.2
  done
  return 1
}

node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader 2>/dev/null) ]]; }
# A process id may have been reused, so a daemon counts as ours only while its command line names the folder.
has_ended() { ! grep -qsF "$folder" "/proc/$1/cmdline"; }

configure() {
  cat >"$SLURM_CONF" <<EOF
ClusterName=local
SlurmctldHost=$1(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.log
SlurmdLogFile=$folder/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MpiDefault=none
MailProg=/bin/true
ReturnToService=2
NodeName=local NodeHostname=$1 NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=local Default=YES State=UP
PartitionName=short Nodes=local State=UP
EOF
}

start() {
  if [[ -e $folder/slurmctld.pid ]]; then
    echo "$0: a Slurm was started in $folder already; stop it first" >&2
    exit 1
  fi
  mkdir -p "$folder"/{state,spool}
  chmod 755 "$folder"
  trap 'tail -n 5 "$folder"/*.log >&2 || true; stop' EXIT

  # The daemons listen on the address of the host's name. If that is another one, they get a host name of their own.
  local host launch=()
  host=$(hostname)
  if [[ $(getent ahostsv4 "$host" | cut -d' ' -f1 | sort -u) != 127.0.0.1 ]]; then
    host=localhost
    launch=(unshare --uts sh -c 'hostname localhost && exec "$@"' sh)
  fi
  configure "${host%%.*}"

  (umask 077 && head -c 128 /dev/urandom >"$folder/munge.key")
  munged --key-file="$folder/munge.key" --socket="$folder/munge.socket" --pid-file="$folder/munged.pid" \
    --log-file="$folder/munged.log" --seed-file="$folder/munge.seed"
  "${launch[@]}" slurmctld -c -f "$SLURM_CONF"
  "${launch[@]}" slurmd -N local -f "$SLURM_CONF"
  eventually node_is_idle

  local listening
  listening=$(ss -Hltn "sport = $port or sport = $((port + 1))" | awk '{print $4}' | sort | xargs)
  if [[ $listening != "127.0.0.1:$port 127.0.0.1:$((port + 1))" ]]; then
    echo "$0: expected Slurm on 127.0.0.1 only, got $listening" >&2
    exit 1
  fi
  trap - EXIT
  echo "Slurm listens on $listening. Use it with SLURM_CONF=$SLURM_CONF"
}

stop() {
  local daemon pid
  if [[ -s $folder/slurmctld.pid ]] && ! has_ended "$(<"$folder/slurmctld.pid")"; then
    scancel --user="$(id -un)" && eventually queue_is_empty || true
  fi
  for daemon in slurmd slurmctld munged; do
    [[ -s $folder/$daemon.pid ]] || continue
    pid=$(<"$folder/$daemon.pid")
    has_ended "$pid" || kill "$pid" || true
    eventually has_ended "$pid" || kill -9 "$pid"
    rm -f "$folder/$daemon.pid"
  done
}

"$1"
