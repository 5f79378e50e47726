# Runs the experiments and publishes their reports with GitLab Pages.
variables:
  # The Git address to install retrial from, and its branch or tag. The project's CI/CD variables
  # of the same names take precedence.
  RETRIAL_REPOSITORY: '@REPOSITORY@'
  RETRIAL_REF: HEAD

workflow:
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH

default:
  image: rust:latest
  cache:
    - {key: retrial-tool, paths: [.retrial-tool], when: always}
    - {key: retrial-store, paths: [.retrial], when: always}
  before_script:
    - |
      : "${RETRIAL_REPOSITORY:?set this CI/CD variable to the Git address of retrial}"
      commit=$(git ls-remote --exit-code -- "$RETRIAL_REPOSITORY" "$RETRIAL_REF" "$RETRIAL_REF^{}")
      commit=$(echo "$commit" | tail -n 1 | cut -f 1)
      # Cargo does nothing if the cache holds this commit already.
      cargo install --locked --git "$RETRIAL_REPOSITORY" --rev "$commit" --root .retrial-tool retrial

#shardsshard:
#shards  stage: build
#shards  parallel: @SHARDS@
#shards  script:
#shards    - .retrial-tool/bin/retrial run experiments --trust --shard "$CI_NODE_INDEX/$CI_NODE_TOTAL"
#shards    - mkdir -p .retrial-shards && cp -R .retrial ".retrial-shards/$CI_NODE_INDEX"
#shards  artifacts:
#shards    paths: [.retrial-shards]
#shards    expire_in: 1 day
#shards
pages:
  stage: deploy
  script:
#shards    - .retrial-tool/bin/retrial merge .retrial-shards/* --store .retrial
    # --trust lets the manifests in this repository start programs.
    - .retrial-tool/bin/retrial run experiments --trust --out public
  artifacts:
    paths: [public]
