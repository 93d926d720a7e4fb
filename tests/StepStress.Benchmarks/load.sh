#!/usr/bin/env bash
# HTTP figures for docs/performance.md, on loopback and with default settings. It needs Linux, wrk, curl and R's
# survival package, takes about three minutes, and stops by itself.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../../.ci/serving.sh"
examples=$root/docs/examples
json=(-H 'Content-Type: application/json')

dotnet publish "$root/src/StepStress.Api" -c Release --use-current-runtime --no-self-contained -p:PublishReadyToRun=true -o "$scratch/app" --disable-build-servers >/dev/null
restart() {
  [ -z "$server" ] || { kill "$server" && wait "$server"; }
  serve dotnet "$scratch/app/StepStress.Api.dll"
}
median() { sort -g | awk '{ value[NR] = $1 } END { print value[int((NR + 1) / 2)] }'; }
ratio() { awk "BEGIN { printf \"%.2f\", $1 / $2 }"; }
seconds() { curl --silent --show-error --fail --noproxy '*' -o "$scratch/answer" -w '%{time_total}\n' "$url$1" "${json[@]}" "${@:2}"; }
peak() { awk '/VmHWM/ { printf "%d MB", $2 / 1024 }' "/proc/$server/status"; }
load() {
  wrk -t1 "$@" >"$scratch/wrk"
  if grep -E 'Non-2xx|Socket errors' "$scratch/wrk" >&2; then exit 1; fi
}
rate() { load -c32 -d5s "$@" && awk '/Requests\/sec/ { print $2 }' "$scratch/wrk"; }

echo "== A fresh process: the first request's seconds, and the peak memory"
for example in plans/step-stress:switches studies/robustness:robustness studies/coverage:coverage; do
  restart
  echo "${example#*:}: $(seconds "/v1/${example%:*}" -d "@$examples/${example#*:}.json") s, $(peak)"
done
restart
rows=$(seq 1250 1250 1000000 | sed 's/.*/{"time":&}/' | paste -sd,)
exact='{"distribution":"geometric","units":1000,"changeTimes":[500000],"endTime":1000000,"intervals":["exact"],"observations":['$rows']}'
echo "exact, 1,000 units over a million cycles: $(seconds /v1/fits -d "$exact") s, $(peak)"

echo "== Requests a second: the median of five rounds, after one to warm up"
restart
for round in 0 1 2 3 4 5; do
  rates="$(rate "$url/health/live") $(rate -s "$here/plan.lua" "$url/v1/plans/step-stress") $(rate -s "$here/plan.lua" "$url/v1/plans/step-stress" -- new)"
  [ $round -eq 0 ] || echo "$rates" >>"$scratch/rates"
done
read -r live cached new <<<"$(for column in 1 2 3; do cut -d' ' -f$column "$scratch/rates" | median; done | xargs)"
echo "/health/live: $live"
echo "cached plan: $cached, ratio $(ratio "$cached" "$live")"
echo "new plan: $new, ratio $(ratio "$new" "$live")"

echo "== Latency of new plans, one at a time, while a study uses every core"
sed 's/"replicates": 1000/"replicates": 50000/' "$examples/coverage.json" >"$scratch/study"
curl --silent --noproxy '*' -o /dev/null "$url/v1/studies/coverage" "${json[@]}" -d "@$scratch/study" &
study=$!
sleep 1
load -c1 -d8s --latency -s "$here/plan.lua" "$url/v1/plans/step-stress" -- new
kill $study || { echo "The study ended too soon." && exit 1; }
grep -E '50%|99%' "$scratch/wrk"

echo "== A constant-stress Weibull fit: the median seconds of nine, after five to warm up"
read -r survreg slope < <(Rscript "$here/survreg.R" "$scratch")
for count in 10000 100000; do
  for run in $(seq 14); do
    { printf '{"name":"%s","distribution":"weibull","stress":{"use":1},"intervals":["logWald"],"observations":[' "$run" && cat "$scratch/rows-$count" && printf ']}'; } >"$scratch/fit"
    seconds /v1/fits -H Expect: --data-binary "@$scratch/fit"
  done | tail -9 | median >"$scratch/seconds-$count"
done
ours=$(cat "$scratch/seconds-100000")
echo "100,000 rows over HTTP: $ours, $(grep -o '"slope":{"value":[^,]*' "$scratch/answer")"
echo "survreg in process: $survreg, slope $slope; ratio $(ratio "$survreg" "$ours")"
echo "10,000 rows over HTTP: $(cat "$scratch/seconds-10000"); ten times the rows take $(ratio "$ours" "$(cat "$scratch/seconds-10000")") times as long"
