#!/bin/bash
# One simulation on all the tasks of a Slurm job:
#
#   sbatch [--nodes=N] [--ntasks-per-node=N] [--cpus-per-task=N] mpi.sbatch CASE.json DIR
#
# DIR must be on a file system that the nodes share. If the job runs out of time,
# submit it again, with any number of tasks: it goes on from its last output.
#SBATCH --job-name=seepline
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=4
#SBATCH --cpus-per-task=4
#SBATCH --time=04:00:00

# Load MPICH here if your site has modules. On Debian its launcher is mpiexec.mpich.
mpiexec=$(command -v mpiexec.mpich || command -v mpiexec)

exec "$mpiexec" -n "$SLURM_NTASKS" \
  seepline run "$1" --out "$2" --mpi --resume --threads "${SLURM_CPUS_PER_TASK:-1}"
