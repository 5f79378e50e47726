function line = retrial_channel(request, due, bytes)
% Sends a line to retrial if one is given, and reads a line if a result is wanted; it is empty at
% the end of the input. `due` is the length of any answer but `stop`, and makes reading much faster.
% `bytes` follow the request on its line; Octave is slow to join long arrays.
  persistent is_octave mark reader writer
  if isempty(is_octave)
    % The user's `clear all` must not take these away.
    mlock;
    is_octave = exist('OCTAVE_VERSION', 'builtin') > 0;
    % The user's printing shares the output. Character 30 at the start of a line marks ours.
    mark = char([10, 30]);
    if ~is_octave
      % MATLAB cannot read its own standard input, but its Java can.
      source = java.io.FileInputStream(java.io.FileDescriptor.in);
      reader = java.io.BufferedReader(java.io.InputStreamReader(source));
      writer = java.io.FileOutputStream(java.io.FileDescriptor.out);
    end
  end

  if ~is_octave
    if nargin < 3
      bytes = uint8([]);
    end
    if nargin > 0
      writer.write([unicode2native([mark, request], 'UTF-8'), bytes, uint8(10)]);
    end
    if nargout > 0
      line = char(reader.readLine());
    end
    return
  end

  % Files 0 and 1 are the standard input and output, whose names would each cost a call.
  if nargin == 3
    fwrite(1, [mark, request]);
    fwrite(1, bytes);
    fwrite(1, 10);
    fflush(1);
  elseif nargin > 0
    fwrite(1, [mark, request, mark(1)]);
    fflush(1);
  end
  if nargin > 1
    line = fread(0, [1, 4], '*char');
    if ~strcmp(line, 'stop')
      line = [line, fread(0, [1, due - 4], '*char')];
    end
    fread(0, 1);
  elseif nargout > 0
    % fgetl looks past the end of the line, and so would wait for the next one.
    line = char(fscanf(0, '%[^\n]', 1));
    fread(0, 1);
  end
end
