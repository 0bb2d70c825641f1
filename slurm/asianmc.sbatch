#!/usr/bin/env bash
# Runs a job on every core of a Slurm allocation. From the project's directory:
#
#   sbatch slurm/asianmc.sbatch conf/share-price-grid.toml [options of run]
#   sbatch slurm/asianmc.sbatch resume eval/DIRECTORY
#   sbatch slurm/asianmc.sbatch compare eval/OLD eval/NEW [options of run]
#
# From elsewhere, export ASIANMC_HOME first. Add your site's --account and --partition.
#
#SBATCH --job-name=asianmc
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@60
#SBATCH --requeue
#SBATCH --no-kill
#SBATCH --open-mode=append
set -euo pipefail

# module load java mpj

# A job that is submitted from within a step inherits its variables, which say nothing of this job.
unset "${!SLURM_STEP@}" "${!SLURM_PTY@}"

# Slurm runs a copy of this script, so $0 does not lead to the project; but it knows the original.
home=${ASIANMC_HOME:-${SLURM_SUBMIT_DIR:-$PWD}}
if [[ ! -x $home/bin/asianmc ]]; then
  original=$(scontrol show job "$SLURM_JOB_ID" | sed -n 's|^ *Command=\(.*\)/slurm/[^/]*\.sbatch.*|\1|p')
  home=${original:-$home}
fi
if [[ ! -x $home/bin/asianmc ]]; then
  echo "asianmc: there is no $home/bin/asianmc; submit from the project, or export ASIANMC_HOME" >&2
  exit 2
fi

[[ ${1:-} =~ ^(run|resume|compare)$ ]] || set -- run "$@"
# The master takes this shell's place: it gets the signals, starts its workers with srun, ends
# them however it ends, and its exit status is the job's.
exec "$home/bin/asianmc" "$@"
