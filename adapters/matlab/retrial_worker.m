function retrial_worker()
% Serves runs of a function ALG(N, T, lb, ub, dim, fobj) to retrial.
  mlock;
  name = getenv('RETRIAL_FUNCTION');
  if exist('OCTAVE_VERSION', 'builtin')
    crash_dumps_octave_core(false);
  end
  retrial_channel('retrial 1 hex');
  try
    rehearsed = struct('key', {}, 'pace', {});
    header = read_header();
    while ~isempty(header)
      rehearsed = serve(name, header, rehearsed);
      retrial_channel('done');
      header = read_header();
    end
  catch failure
    for frame = reshape(failure.stack, 1, [])
      if isempty(strfind(frame.file, 'retrial_worker.m')) && frame.line > 0
        fprintf('\nin %s, line %d\n', frame.name, frame.line);
      end
    end
    retrial_channel(['error ', regexprep(failure.message, '\s+', ' ')]);
  end
end

function header = read_header()
% The lines up to `run`, by their first words; empty at the end of the input.
  header = struct('evaluations', 'Inf', 'iterations', 'Inf');
  line = retrial_channel();
  while ~strcmp(line, 'run')
    if isempty(line)
      header = [];
      return
    end
    space = find([line, ' '] == ' ', 1);
    header.(line(1:space - 1)) = line(space + 1:end);
    line = retrial_channel();
  end
end

function rehearsed = serve(name, header, rehearsed)
  task = struct('name', name, 'population', str2double(header.population), ...
                'lower', decode(header.lower)', 'upper', decode(header.upper)', ...
                'dimension', str2double(header.dimension));
  uniform = all(task.lower == task.lower(1)) && all(task.upper == task.upper(1));
  if uniform && strcmp(header.scalar_bounds, '1')
    task.lower = task.lower(1);
    task.upper = task.upper(1);
  end

  key = [header.population, ' ', header.scalar_bounds, header.lower, header.upper];
  if ~any(strcmp({rehearsed.key}, key))
    rehearsed(end + 1) = struct('key', key, 'pace', rehearse(task));
  end
  pace = rehearsed(strcmp({rehearsed.key}, key)).pace;
  affordable = ceil((str2double(header.evaluations) - pace.start) / pace.each);
  T = max(1, min(affordable, str2double(header.iterations)));

  referee([], struct('dimension', task.dimension, 'T', T, 'start', pace.start, 'each', pace.each));
  call(task, T, str2double(header.seed), @(x) referee(x));
  referee();
end

function call(task, T, seed, objective)
% Runs the user's function from a clean state, until it returns or the objective stops it.
  clear('global');
  clear('functions');
  if exist('OCTAVE_VERSION', 'builtin')
    % Each of Octave's distributions has its own generator; equal seeds would correlate them.
    generators = {@rand, @randn, @rande, @randg, @randp};
    for k = 1:numel(generators)
      generators{k}('twister', [seed, k]);
    end
  else
    rng(seed, 'twister');
  end
  try
    feval(task.name, task.population, T, task.lower, task.upper, task.dimension, objective);
  catch failure
    if ~strcmp(failure.identifier, 'retrial:stop')
      rethrow(failure);
    end
  end
end

function pace = rehearse(task)
% The evaluations before the first iteration and in each, from two short runs on a stand-in.
% The function tells neither, yet T must span the budget and iterations must be counted.
  N = task.population;
  pace = struct('start', 0, 'each', N);
  % Some code takes T for a number of evaluations; it shows its pace only at the larger T.
  for T = [10, 20 * N]
    counts = [0, 0];
    try
      for k = 1:2
        stand_in([], task, 2000 * (N + task.dimension));
        call(task, k * T, 0, @(x) stand_in(x));
        counts(k) = stand_in();
      end
    catch
      % The real run reports the error, unless it came only from so short a run.
      return
    end
    each = (counts(2) - counts(1)) / T;
    if ~isfinite(each)
      return
    elseif each >= N / 2 || (T > 10 && each > 0)
      pace = struct('start', max(0, counts(1) - each * T), 'each', each);
      return
    end
  end
end

function costs = stand_in(x, task, most)
% stand_in(x) is a bowl inside the box. stand_in([], task, most) starts a count of its points,
% which stand_in() gives: infinite if there were more than `most`.
  persistent count limit centre
  if nargin == 3
    count = 0;
    limit = most;
    centre = (0.4 * task.lower + 0.6 * task.upper)' .* ones(task.dimension, 1);
  elseif nargin == 0
    costs = count;
  else
    points = as_columns(x, numel(centre));
    count = count + size(points, 2);
    if count > limit
      count = Inf;
      error('retrial:stop', 'The rehearsal has ended.');
    end
    costs = 1 + sum((points - centre) .^ 2, 1)';
  end
end

function costs = referee(x, settings)
% referee(x) has retrial evaluate x. referee([], settings) starts a run and referee() ends it.
  persistent plan evaluations iterations stopped
  if nargin == 2
    plan = settings;
    evaluations = 0;
    iterations = 0;
    stopped = false;
    return
  end

  % An iteration is reported once the next has begun. The last waits for the function to return,
  % so that a pace that is only an estimate never cuts a run short.
  if nargin == 0
    ended = plan.T;
  else
    ended = min(plan.T - 1, floor((evaluations - plan.start) / plan.each));
  end
  while iterations < ended && ~stopped
    stopped = ~strcmp(retrial_channel('iteration', 8), 'continue');
    iterations = iterations + 1;
  end
  if nargin == 0
    return
  end

  points = as_columns(x, plan.dimension);
  count = size(points, 2);
  if ~stopped
    answer = retrial_channel(sprintf('batch %d ', count), 5 + 17 * count, encode(points(:)));
    stopped = ~strncmp(answer, 'costs', 5);
  end
  if stopped
    error('retrial:stop', 'The run has ended.');
  end
  evaluations = evaluations + count;
  costs = decode(answer(7:end));
end

function points = as_columns(x, dimension)
% One point as a row or a column, or a matrix with a point in each row, as a point in each column.
  if ~isreal(x)
    error('retrial:point', 'fobj was given complex numbers');
  elseif numel(x) == dimension
    points = double(x(:));
  elseif size(x, 2) == dimension && ~isempty(x)
    points = double(x');
  else
    error('retrial:point', 'fobj was given a %d-by-%d array, but a point has %d coordinates', ...
          size(x, 1), size(x, 2), dimension);
  end
end

function bytes = encode(numbers)
% What num2hex gives, many times as fast: four digits at a time, from a table that holds them as one
% 32-bit word.
  persistent table spaces order
  if isempty(table)
    table = typecast(uint8(sprintf('%04x', 0:65535)), 'uint32');
    spaces = typecast(uint8('    '), 'uint32');
    order = 1:4;
    if find(typecast(1, 'uint16')) == 4
      order = 4:-1:1;
    end
  end
  quarters = reshape(typecast(numbers, 'uint16'), 4, []);
  words = reshape(table(double(quarters(order, :)) + 1), 4, []);
  words(5, :) = spaces;
  bytes = typecast(words(:)', 'uint8');
end

function numbers = decode(text)
  digits = reshape([text, ' '], 17, [])';
  numbers = hex2num(digits(:, 1:16));
end
