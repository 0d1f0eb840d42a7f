#!/bin/sh
#SBATCH --job-name=softground
#SBATCH --array=1-2
#SBATCH --cpus-per-task=1
cd study || exit
exec softground sweep m.toml --vary loads.fill.pressure=50,100 --out out --shard "$SLURM_ARRAY_TASK_ID/2" --threads "${SLURM_CPUS_PER_TASK:-1}"
