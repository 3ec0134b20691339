(defun shape-area (shape) shape)
