function [word, rest] = retrial_channel(request)
% Sends a line to retrial if one is given, and reads a line if a result is wanted.
% The word is empty at the end of the input.
  persistent is_octave reader writer
  if isempty(is_octave)
    % The user's `clear all` must not take these away.
    mlock;
    is_octave = exist('OCTAVE_VERSION', 'builtin') > 0;
    if ~is_octave
      % MATLAB cannot read its own standard input, but its Java can.
      source = java.io.FileInputStream(java.io.FileDescriptor.in);
      reader = java.io.BufferedReader(java.io.InputStreamReader(source));
      writer = java.io.FileOutputStream(java.io.FileDescriptor.out);
    end
  end

  if nargin > 0
    % The user's printing shares the output. Character 30 at the start of a line marks ours.
    text = [char([10, 30]), request, char(10)];
    if is_octave
      fputs(stdout, text);
      fflush(stdout);
    else
      writer.write(unicode2native(text, 'UTF-8'));
    end
  end

  if nargout > 0
    if is_octave
      % fgetl looks past the end of the line, and so would wait for the next one.
      line = char(fscanf(stdin, '%[^\n]', 1));
      fread(stdin, 1);
    else
      line = char(reader.readLine());
    end
    space = find([line, ' '] == ' ', 1);
    word = line(1:space - 1);
    rest = line(space + 1:end);
  end
end
