"""Runs the shell steps of a workflow from `retrial init`, each job in a fresh copy of a project.

Usage: workflow_steps.py WORKFLOW PROJECT WORK BINARY. The last job's folder ends up as WORK/last.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import yaml

workflow = yaml.safe_load(Path(sys.argv[1]).read_text())
project, work, binary = map(Path, sys.argv[2:])
source, artifacts, tools = work / "source", work / "artifacts", work / "tools"
for folder in (source, artifacts, tools):
    folder.mkdir(parents=True)

git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org"]
subprocess.run([*git, "init", "-q"], check=True)
subprocess.run([*git, "commit", "-q", "--allow-empty", "-m", "Start"], check=True)
commit = subprocess.check_output([*git, "rev-parse", "HEAD"], text=True).strip()
address = source.as_uri()
(tools / "cargo").write_text(
    f"""#!/bin/sh
set -e
test "$*" = "install --locked --git {address} --rev {commit} --root .retrial-tool retrial"
mkdir -p .retrial-tool/bin
ln -s '{binary}' .retrial-tool/bin/retrial
"""
)
(tools / "cargo").chmod(0o755)


def checkout():
    shutil.rmtree(work / "last", ignore_errors=True)
    return shutil.copytree(project, work / "last")


def shell(script, folder, variables):
    settings = {"RETRIAL_REPOSITORY": address, "RETRIAL_REF": "HEAD"}
    env = {**os.environ, **settings, "PATH": f"{tools}:{os.environ['PATH']}", **variables}
    with (work / "log").open("a") as log:
        done = subprocess.run(
            ["bash", "-e", "-c", script], cwd=folder, env=env, stderr=log, check=False
        )
    if done.returncode:
        sys.exit(f"{script}\n{(work / 'log').read_text()}")


def github_job(job, shard):
    folder, output = checkout(), work / "output"
    output.write_text("")

    def expand(text):
        found = output.read_text().strip().removeprefix("commit=")
        text = text.replace("${{ steps.tool.outputs.commit }}", found)
        return text.replace("${{ matrix.shard }}", str(shard))

    for step in job["steps"]:
        action, options = step.get("uses", ""), step.get("with", {})
        if "run" in step:
            variables = {name: expand(value) for name, value in step.get("env", {}).items()}
            shell(step["run"], folder, {**variables, "GITHUB_OUTPUT": str(output)})
        elif action.startswith("actions/upload-artifact"):
            shutil.copytree(folder / options["path"], artifacts / expand(options["name"]))
        elif action.startswith("actions/download-artifact"):
            shutil.copytree(artifacts, folder / options["path"])


def gitlab_job(job, shard, shards):
    folder = checkout()
    if job["stage"] == "deploy":
        shutil.copytree(artifacts, folder, dirs_exist_ok=True)
    script = "\n".join(workflow["default"]["before_script"] + job["script"])
    shell(script, folder, {"CI_NODE_INDEX": str(shard), "CI_NODE_TOTAL": str(shards)})
    for path in job["artifacts"]["paths"]:
        shutil.copytree(folder / path, artifacts / path, dirs_exist_ok=True)


if "jobs" in workflow:
    for job in workflow["jobs"].values():
        if any("run" in step for step in job["steps"]):
            for shard in job.get("strategy", {}).get("matrix", {}).get("shard", [1]):
                github_job(job, shard)
else:
    for job in workflow.values():
        if "script" in job:
            shards = job.get("parallel", 1)
            for shard in range(1, shards + 1):
                gitlab_job(job, shard, shards)
