apiVersion: v1
kind: Service
metadata:
  name: stepstress
spec:
  selector:
    app: stepstress
  ports:
    - name: http
      port: 80
      targetPort: http
